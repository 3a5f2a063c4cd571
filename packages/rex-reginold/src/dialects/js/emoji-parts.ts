/** The properties of strings whose union is RGI_Emoji, in the order of their lines in the asset. */
export const EMOJI_PARTS: readonly string[] = [
  "Basic_Emoji",
  "Emoji_Keycap_Sequence",
  "RGI_Emoji_Flag_Sequence",
  "RGI_Emoji_Modifier_Sequence",
  "RGI_Emoji_Tag_Sequence",
  "RGI_Emoji_ZWJ_Sequence",
];
