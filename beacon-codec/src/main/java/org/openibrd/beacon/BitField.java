package org.openibrd.beacon;

/**
 * One field of an ID or message, explained for a person.
 *
 * @param bits where the field lies
 * @param binary its bits as ones and zeros, after any error correction
 * @param name what the field is, such as "Country code"
 * @param meaning what this value says, such as "232, United Kingdom"
 */
public record BitField(BitRange bits, String binary, String name, String meaning) {}
