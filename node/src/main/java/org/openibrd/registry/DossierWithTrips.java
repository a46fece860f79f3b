package org.openibrd.registry;

import java.util.List;
import java.util.Map;

/**
 * What a look-up finds, as one actor may see it.
 *
 * @param trips of each registration that has any, the earliest first
 */
public record DossierWithTrips(Dossier dossier, Map<RegistrationKey, List<Trip>> trips) {}
