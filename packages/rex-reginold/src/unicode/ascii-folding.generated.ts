// Written by `npm run build:unicode`.

export const ASCII_FOLDING: string =
  "e5_05_05_05_05_05_05_05_05_05_05_05_05_05_05_05_05_05_05_05_05_05_05_05_05_05_0mFcGcGq1mGz`Nl_El_E_nAmhMcvwJ`zfC`zfC6`zfE`zf?6`zfG`zf;7`zfI`zfI`zfC7`zfK`zfK`zf?6`zf3`zf16`zf5`zf3";
