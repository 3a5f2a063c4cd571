/** The backend's name, in errors. */
export const NAME = "reginold";
