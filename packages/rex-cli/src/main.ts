#!/usr/bin/env node
import { runProgram } from "./program.ts";
import { exactArguments } from "./system-names.ts";

process.exitCode = await runProgram(exactArguments(process.argv.slice(2)));
