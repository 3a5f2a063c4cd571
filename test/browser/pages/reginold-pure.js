import rex from "rex-reginold/pure";
import { searchLongSubject, searchOnTier3 } from "./long-subject.js";

globalThis.results = { before: searchLongSubject(rex), tier3: searchOnTier3(rex), after: searchLongSubject(rex) };
