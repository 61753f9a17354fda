// The entry point of every page. Instant navigation does not run it again: the elements start themselves.

import { Calculator } from "./calculator.js";
import { Check } from "./check.js";
import { Device } from "./device.js";
import { keepOffline } from "./offline.js";

customElements.define("rf-calculator", Calculator);
customElements.define("rf-device", Device);
customElements.define("rf-check", Check);
if (document.querySelector('meta[name="rfexposure-offline"]')) keepOffline();
