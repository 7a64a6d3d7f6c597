import * as bindings from "#bindings";
import { serve } from "./protocol.js";

serve(bindings);
