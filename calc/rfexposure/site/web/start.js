// Loaded from the head of a page that has a calculator, so that Python starts before the rest of the page is read.

import { engine } from "./engine.js";

engine.start();
