package org.openibrd.registry;

/** Whom to ask about the beacons of a country that keeps its own register. One may serve many codes (D.001 6.9.4). */
public record PointOfContact(String key, String name, String phone, String email, String website, String address) {}
