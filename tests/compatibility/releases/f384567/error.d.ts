import type { Diagnostic } from "./types.js";
/** What every failed call throws. */
export declare class WabahError extends Error implements Diagnostic {
    readonly name = "WabahError";
    readonly code: string;
    readonly args: Record<string, string | number>;
    readonly line?: number;
    readonly column?: number;
    readonly length?: number;
    constructor({ message, ...facts }: Diagnostic);
}
