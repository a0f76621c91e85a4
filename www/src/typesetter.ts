// The entry point of a script that is run only when a user's text has mathematics in it.
import temml from "temml";

Object.assign(window, { temml });
