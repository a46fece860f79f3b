package org.openibrd.http;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;
import org.openibrd.text.Language;

/** A request's body, refused as soon as it passes its limit, whether or not its length was declared. */
final class BoundedBody extends InputStream {
    private final InputStream in;
    private final Language language;
    private final long limit;
    private final LongConsumer progress;
    private long total;

    BoundedBody(InputStream in, long limit, Language language) {
        this(in, limit, language, read -> {});
    }

    /** {@code progress} is told how much has been read so far, and may refuse the rest. */
    BoundedBody(InputStream in, long limit, Language language, LongConsumer progress) {
        this.in = in;
        this.limit = limit;
        this.language = language;
        this.progress = progress;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = length == 0 ? 0 : in.read(bytes, offset, length);
        total += Math.max(count, 0);
        if (total > limit) {
            throw HttpStatusException.of(413, language);
        }
        progress.accept(total);
        return count;
    }
}
