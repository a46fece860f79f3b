package org.openibrd.bench;

import org.jspecify.annotations.Nullable;

/** A run measures its {@link Subscription} once, for all rows and both databases, since loading it takes minutes. */
final class SyncBaselines {
    /** Rates are a second. */
    record Figures(double copyRate, double editMillis, double catchUpRate) {}

    private @Nullable Figures figures;

    Figures get(Setup setup) throws Exception {
        if (figures == null) {
            try (Subscription plain = new Subscription(setup)) {
                figures = new Figures(
                        plain.copyRate(),
                        plain.editMillis(Replication.warmingEdits(setup)),
                        plain.catchUpRate(setup.workload.missed()));
            }
        }
        return figures;
    }
}
