import rex from "rex-reginold/js";
import { searchLongSubject, searchOnTier3 } from "./long-subject.js";

globalThis.results = {
  before: searchLongSubject(rex),
  tier3: searchOnTier3(rex),
  emoji: rex.match("é👍🏽", "(?<=\\p{L}+)\\p{RGI_Emoji}", 1, "v"),
  after: searchLongSubject(rex),
};
