package org.openibrd.notices;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A notice that has not been released. Its key becomes the notice's.
 *
 * @param revision counts its saves, so that nobody overwrites or releases words that they have not seen
 * @param follows the key of the notice that it will update or cancel, or ""
 * @param reviewers the users who have been asked to review it
 */
public record NoticeDraft(
        String key,
        int revision,
        String kind,
        NoticeAction action,
        String follows,
        Map<String, String> values,
        String author,
        List<String> reviewers,
        List<Comment> comments) {
    /** A reviewer's comment on one revision. Its time is in milliseconds. */
    public record Comment(String who, long at, int revision, String text) {}

    NoticeDraft revised(Map<String, String> changed) {
        return new NoticeDraft(key, revision + 1, kind, action, follows, changed, author, reviewers, comments);
    }

    NoticeDraft reviewedBy(List<String> more) {
        List<String> all =
                Stream.concat(reviewers.stream(), more.stream()).distinct().toList();
        return new NoticeDraft(key, revision, kind, action, follows, values, author, all, comments);
    }

    NoticeDraft with(Comment comment) {
        List<Comment> all = Stream.concat(comments.stream(), Stream.of(comment)).toList();
        return new NoticeDraft(key, revision, kind, action, follows, values, author, reviewers, all);
    }
}
