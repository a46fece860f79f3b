package org.openibrd.sit;

/** Who holds the beacon's registration, as an alert says. Each part is as printed, or empty if it is not given. */
public record RegistryContact(String name, String phone, String fax, String email, String web, String aftn) {}
