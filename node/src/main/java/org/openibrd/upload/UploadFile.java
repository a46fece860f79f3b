package org.openibrd.upload;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openibrd.config.Home;
import org.openibrd.text.Refusal;

/** A file of registrations that can be read more than once: first to check it whole, then to store it. */
public final class UploadFile implements AutoCloseable {
    public static final long MAX_BYTES = 4L << 30;

    private final FileChannel channel;
    private @Nullable Charset charset;

    private UploadFile(FileChannel channel) {
        this.channel = channel;
    }

    /** Opens a file. A pipe can be read only once, so it is spooled. */
    public static UploadFile open(Path file, Path spoolFolder) throws IOException {
        if (Files.isRegularFile(file)) {
            requireWithinLimit(Files.size(file));
            return new UploadFile(FileChannel.open(file));
        }
        try (InputStream pipe = Files.newInputStream(file)) {
            return spool(pipe, spoolFolder);
        }
    }

    /** The copy may hold passwords. It is unlinked as it is opened, so not even a crash leaves it behind. */
    public static UploadFile spool(InputStream source, Path folder) throws IOException {
        FileChannel copy = FileChannel.open(
                Files.createTempFile(Home.privateFolder(folder), "upload", ".spool"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            OutputStream out = Channels.newOutputStream(copy);
            byte[] buffer = new byte[1 << 16];
            for (int read = source.read(buffer); read >= 0; read = source.read(buffer)) {
                requireWithinLimit(copy.position() + read);
                out.write(buffer, 0, read);
            }
            return new UploadFile(copy);
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
    }

    /** Hands over every row, from the first. */
    void read(Consumer<Row> each) throws IOException {
        if (charset == null) {
            charset = FileEncoding.of(channel);
        }
        XmlRows.read(new InputStreamReader(Channels.newInputStream(channel.position(0)), charset), each);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private static void requireWithinLimit(long bytes) {
        if (bytes > MAX_BYTES) {
            throw Refusal.invalid("The file is larger than 4 GB. Split it, and send the parts one by one.");
        }
    }
}
