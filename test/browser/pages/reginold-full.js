import rex from "rex-reginold";
import { searchLongSubject, searchOnTier3 } from "./long-subject.js";

globalThis.results = {
  before: searchLongSubject(rex),
  tier3: searchOnTier3(rex),
  absence: searchOnTier3(rex, "h(?~l)"),
  after: searchLongSubject(rex),
};
