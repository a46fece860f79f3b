package org.openibrd.upload;

/** How many of an upload's records met each fate. */
public record Tally(int created, int changed, int unchanged, int heldBack, int failed) {
    public static final Tally NONE = new Tally(0, 0, 0, 0, 0);

    public Tally plus(Outcome.Fate fate) {
        return switch (fate) {
            case CREATED -> new Tally(created + 1, changed, unchanged, heldBack, failed);
            case CHANGED -> new Tally(created, changed + 1, unchanged, heldBack, failed);
            case UNCHANGED -> new Tally(created, changed, unchanged + 1, heldBack, failed);
            case HELD_BACK -> new Tally(created, changed, unchanged, heldBack + 1, failed);
            case FAILED -> new Tally(created, changed, unchanged, heldBack, failed + 1);
        };
    }

    public int processed() {
        return created + updated() + heldBack + failed;
    }

    /** As D.004 counts them: every existing record that was accepted, whether or not it differed. */
    public int updated() {
        return changed + unchanged;
    }
}
