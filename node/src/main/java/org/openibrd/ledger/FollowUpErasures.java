package org.openibrd.ledger;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the erasures that follow from others: the {@link AwaitedErasures}, and those of {@link OrphanChecks orphans}. */
final class FollowUpErasures {
    private static final Logger LOG = LoggerFactory.getLogger(FollowUpErasures.class);
    private static final int CHECKS_AT_ONCE = 100;

    private final Ledger ledger;
    private volatile VersionVector renewedAt = VersionVector.NONE;

    FollowUpErasures(Ledger ledger) {
        this.ledger = ledger;
    }

    /** See {@link Ledger#renewErasures}. */
    void renew(VersionVector mine) {
        if (mine.equals(renewedAt)) {
            return;
        }
        try {
            if (!ledger.database().read(AwaitedErasures::list).isEmpty()) {
                ledger.update(transaction -> AwaitedErasures.list(transaction.handle())
                        .forEach(ref -> transaction.ensureErased(ref, Author.SYSTEM)));
            }
            eraseOrphans();
            renewedAt = mine;
        } catch (RuntimeException e) {
            LOG.warn("An erasure that follows from another cannot be made yet: {}", e.getMessage());
        }
    }

    void eraseOrphans() {
        while (!ledger.database().read(handle -> OrphanChecks.first(handle, 1)).isEmpty()) {
            ledger.update(transaction -> {
                for (OrphanChecks.Siblings siblings : OrphanChecks.first(transaction.handle(), CHECKS_AT_ONCE)) {
                    transaction.eraseOrphans(siblings, Author.SYSTEM);
                    OrphanChecks.remove(transaction.handle(), siblings);
                }
            });
        }
    }
}
