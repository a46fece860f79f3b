package org.openibrd.rescue;

import java.util.Optional;
import org.openibrd.text.Banner;

/**
 * How far this site's copy can be trusted to hold what was entered at the others.
 *
 * @param doubtful true if changes made elsewhere may be missing
 */
public record Freshness(boolean doubtful, String sentence) {
    public Optional<Banner> warning() {
        return doubtful
                ? Optional.of(Banner.warning("This site’s copy may be behind").saying(sentence))
                : Optional.empty();
    }
}
