package org.openibrd.upload.sheet;

import com.ctc.wstx.exc.WstxLazyException;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.openibrd.text.TextInput;

/** The ZIP archive of a workbook. It unpacks only in proportion to its size, whatever its directory claims. */
final class XlsxPackage implements Closeable {
    private static final int MAX_RATIO = 100;
    private static final long ALWAYS_ALLOWED = 10L << 20;
    private static final long MAX_UNPACKED = 16L << 30;
    private static final long MAX_DIRECTORY = 4L << 20;

    /** Called at the start of each element. It may read on to that element's end. */
    @FunctionalInterface
    interface Visitor {
        void visit(XMLStreamReader element) throws XMLStreamException, IOException;
    }

    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> parts = new HashMap<>();

    XlsxPackage(SeekableByteChannel file) throws IOException {
        Rationed channel = new Rationed(file);
        try {
            zip = ZipFile.builder().setSeekableByteChannel(channel).get();
        } catch (IOException e) {
            throw damaged();
        }
        channel.ration = Long.MAX_VALUE;
        long left = allowance(file.size());
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            parts.putIfAbsent(key(entry.getName()), entry);
            left -= entry.getSize();
            if (left < 0 || entry.getSize() > allowance(entry.getCompressedSize())) {
                throw outOfProportion();
            }
        }
    }

    boolean has(String part) {
        return parts.get(key(part)) != null;
    }

    /** Reads a part that describes the workbook. What it says is held in memory, so it must be small. */
    void readSmall(String part, Visitor visitor) throws IOException {
        ZipArchiveEntry entry = parts.get(key(part));
        if (entry != null && entry.getSize() > 2 * ALWAYS_ALLOWED) {
            throw RefusedException.invalid(Phrase.of("file.tooManyStyles"));
        }
        read(part, visitor);
    }

    void read(String part, Visitor visitor) throws IOException {
        ZipArchiveEntry entry = parts.get(key(part));
        if (entry == null || !zip.canReadEntryData(entry)) {
            throw damaged();
        }
        try (InputStream bytes = new Verified(zip.getInputStream(entry), entry)) {
            XMLStreamReader xml = SafeXml.open(TextInput.reader(bytes));
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamReader.DTD) {
                    throw RefusedException.invalid(Phrase.of("file.workbookDoctype"));
                }
                if (xml.isStartElement()) {
                    visitor.visit(xml);
                }
            }
            xml.close();
        } catch (XMLStreamException | WstxLazyException | NumberFormatException e) {
            throw damaged();
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    static RefusedException damaged() {
        return RefusedException.invalid(Phrase.of("file.workbookDamaged"));
    }

    /** One spelling for a part's name, which may have any letter case, escapes and dot segments (ECMA-376 part 2). */
    static String key(String part) {
        Deque<String> path = new ArrayDeque<>();
        for (String segment : part.split("[/\\\\]", -1)) {
            if (segment.equals("..")) {
                path.pollLast();
            } else if (!segment.isEmpty() && !segment.equals(".")) {
                path.add(unescaped(segment));
            }
        }
        return String.join("/", path).toLowerCase(Locale.ROOT);
    }

    private static String unescaped(String segment) {
        try {
            return URLDecoder.decode(segment, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notAnEscape) {
            return segment;
        }
    }

    private static long allowance(long packed) {
        return Math.min(MAX_UNPACKED, ALWAYS_ALLOWED + MAX_RATIO * packed);
    }

    private static RefusedException outOfProportion() {
        return RefusedException.invalid(Phrase.of("file.outOfProportion"));
    }

    /** Holds a part to the size and the checksum that the directory gives. */
    private static final class Verified extends FilterInputStream {
        private final ZipArchiveEntry entry;
        private final CRC32 checksum = new CRC32();
        private long unpacked;

        Verified(InputStream in, ZipArchiveEntry entry) {
            super(in);
            this.entry = entry;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) {
            int count;
            try {
                count = in.read(bytes, offset, length);
            } catch (IOException e) {
                throw damaged();
            }
            checksum.update(bytes, offset, Math.max(0, count));
            unpacked += Math.max(0, count);
            if (unpacked > entry.getSize() || (count < 0 && checksum.getValue() != entry.getCrc())) {
                throw damaged();
            }
            return count;
        }
    }

    /** Stops the library from loading a directory of millions of entries. */
    private static final class Rationed implements SeekableByteChannel {
        private final SeekableByteChannel file;
        private long ration = MAX_DIRECTORY;

        Rationed(SeekableByteChannel file) {
            this.file = file;
        }

        @Override
        public int read(ByteBuffer into) throws IOException {
            int count = file.read(into);
            ration -= count;
            if (ration < 0) {
                throw RefusedException.invalid(Phrase.of("file.tooManyParts"));
            }
            return count;
        }

        @Override
        public long position() throws IOException {
            return file.position();
        }

        @Override
        public SeekableByteChannel position(long position) throws IOException {
            file.position(position);
            return this;
        }

        @Override
        public long size() throws IOException {
            return file.size();
        }

        @Override
        public int write(ByteBuffer from) {
            throw new NonWritableChannelException();
        }

        @Override
        public SeekableByteChannel truncate(long size) {
            throw new NonWritableChannelException();
        }

        @Override
        public boolean isOpen() {
            return file.isOpen();
        }

        @Override
        public void close() {
            // The file is the caller's.
        }
    }
}
