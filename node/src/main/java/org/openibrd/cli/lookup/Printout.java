package org.openibrd.cli.lookup;

/**
 * What to show of one site's answer.
 *
 * @param found true if every beacon that was asked for is registered
 * @param result for standard output
 * @param message for standard error, or ""
 * @param caution the reason to doubt the answer, or ""
 */
public record Printout(boolean found, String result, String message, String caution) {}
