package org.openibrd.sites;

import java.util.Comparator;

/**
 * A member of the federation.
 *
 * @param address the URL of its sync service
 * @param pin the SHA-256 of its public key, by which alone it is trusted
 * @param certificate its certificate as PEM, for people and other programs
 * @param rank the lower the number, the higher the rank
 * @param nextPin the pin of the key that it is changing to, which is trusted too, or ""
 */
public record Site(String name, String address, String pin, String certificate, int rank, String nextPin) {
    public static final Comparator<Site> BY_RANK =
            Comparator.comparingInt(Site::rank).thenComparing(Site::name);

    public Site(String name, String address, String pin, String certificate, int rank) {
        this(name, address, pin, certificate, rank, "");
    }

    public boolean isRollingKey() {
        return !nextPin.isEmpty();
    }

    public boolean hasPin(String shown) {
        return pin.equals(shown) || (isRollingKey() && nextPin.equals(shown));
    }
}
