package org.openibrd.search;

import org.openibrd.registry.Registration;

/** A registration that nearly matches a search. It is a guess, so it is never listed or counted among the matches. */
public record Similar(Registration registration, String reason) {}
