import * as bindings from "#bindings/full";
import { serve } from "./protocol.js";

serve(bindings);
