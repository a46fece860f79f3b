package org.openibrd.http;

import java.io.IOException;
import java.io.InputStream;
import org.openibrd.text.Language;

/** A request's body, refused as soon as it passes its limit, whether or not its length was declared. */
final class BoundedBody extends InputStream {
    private final InputStream in;
    private final Language language;
    private long left;

    BoundedBody(InputStream in, long limit, Language language) {
        this.in = in;
        this.left = limit;
        this.language = language;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = length == 0 ? 0 : in.read(bytes, offset, length);
        left -= Math.max(count, 0);
        if (left < 0) {
            throw HttpStatusException.of(413, language);
        }
        return count;
    }
}
