package org.openibrd.sites;

import java.util.Comparator;

/**
 * A member of the federation.
 *
 * @param address the URL of its sync service
 * @param pin the SHA-256 of its public key, by which alone it is trusted
 * @param certificate its certificate as PEM, for people and other programs
 * @param rank the lower the number, the higher the rank
 */
public record Site(String name, String address, String pin, String certificate, int rank) {
    public static final Comparator<Site> BY_RANK =
            Comparator.comparingInt(Site::rank).thenComparing(Site::name);
}
