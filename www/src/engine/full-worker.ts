import * as bindings from "./full.js";
import { serve } from "./protocol.js";

serve(bindings);
