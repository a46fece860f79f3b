package org.openibrd.beacon;

/**
 * The holder of one ITU country code. A country may hold several.
 *
 * @param mid the Maritime Identification Digits, which are a beacon's country code
 * @param name the short English name
 * @param iso2 the ISO 3166-1 code of the territory
 * @param adminIso2 the code of the state under which the ITU lists the territory
 */
public record Country(int mid, String name, String iso2, String adminIso2) {}
