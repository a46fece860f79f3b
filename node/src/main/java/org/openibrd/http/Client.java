package org.openibrd.http;

/** Where a request comes from, and whether it travelled over HTTPS. Only {@link Proxies} works either out. */
public record Client(String address, boolean secure) {}
