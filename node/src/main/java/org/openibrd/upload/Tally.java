package org.openibrd.upload;

/** How many of an upload's records met each fate. */
public record Tally(int created, int changed, int unchanged, int failed) {
    public static final Tally NONE = new Tally(0, 0, 0, 0);

    public Tally plus(Outcome.Fate fate) {
        return switch (fate) {
            case CREATED -> new Tally(created + 1, changed, unchanged, failed);
            case CHANGED -> new Tally(created, changed + 1, unchanged, failed);
            case UNCHANGED -> new Tally(created, changed, unchanged + 1, failed);
            case FAILED -> new Tally(created, changed, unchanged, failed + 1);
        };
    }

    public int processed() {
        return created + updated() + failed;
    }

    /** As D.004 counts them: every existing record that was accepted, whether or not it differed. */
    public int updated() {
        return changed + unchanged;
    }
}
