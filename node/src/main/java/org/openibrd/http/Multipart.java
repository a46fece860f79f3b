package org.openibrd.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.fileupload2.core.MultipartInput;
import org.apache.commons.fileupload2.core.ParameterParser;
import org.jspecify.annotations.Nullable;
import org.openibrd.text.Language;
import org.openibrd.text.PlainText;

/**
 * A form with a file, read as it arrives. The CSRF token must come before the file, so that it is checked before any of
 * the file is taken.
 */
public final class Multipart {
    private static final int MOST_FIELDS = 200;
    private static final int LONGEST_FIELD = 1 << 16;

    /** A file's name may have 255 letters of three bytes each, and some programs send it again in escapes. */
    private static final int LONGEST_HEADER = 1 << 13;

    /** The name is the sender's, and is for showing only. The content throws if the request breaks off. */
    public record SentFile(String name, InputStream content) {}

    private final MultipartInput parts;
    private final Language language;
    private final List<Map.Entry<String, String>> fields = new ArrayList<>();
    private @Nullable SentFile file;

    Multipart(String contentType, InputStream body, Language language) throws IOException {
        this.language = language;
        String boundary = attributes(contentType).getOrDefault("boundary", "");
        if (boundary == null || boundary.isEmpty() || boundary.length() > 70) {
            throw HttpStatusException.of(400, language);
        }
        parts = MultipartInput.builder()
                .setInputStream(body)
                .setBoundary(boundary.getBytes(UTF_8))
                .setPartHeaderSizeMax(LONGEST_HEADER)
                .get();
        parts.setHeaderCharset(UTF_8);
        readFields(parts.skipPreamble());
    }

    /** Empty if the form was sent with no file chosen. */
    public Optional<SentFile> file() {
        return Optional.ofNullable(file);
    }

    /** Call it once the file has been read: the form's fields, with those that came after the file. */
    public Params finish() throws IOException {
        if (file != null) {
            file.content().close();
            file = null;
            readFields(parts.readBoundary());
        }
        return fields();
    }

    Params fields() {
        return new Params(List.copyOf(fields));
    }

    private void readFields(boolean any) throws IOException {
        for (boolean more = any; more; more = parts.readBoundary()) {
            Map<String, String> disposition = attributes(parts.readHeaders()
                    .lines()
                    .filter(line -> line.toLowerCase(Locale.ROOT).startsWith("content-disposition:"))
                    .findFirst()
                    .orElse(""));
            String fileName = Objects.requireNonNullElse(disposition.get("filename"), "");
            if (!fileName.isEmpty()) {
                file = new SentFile(PlainText.line(fileName, 200), parts.newInputStream());
                return;
            }
            if (fields.size() == MOST_FIELDS) {
                throw HttpStatusException.of(413, language);
            }
            byte[] value = new BoundedBody(parts.newInputStream(), LONGEST_FIELD, language).readAllBytes();
            fields.add(Map.entry(Objects.requireNonNullElse(disposition.get("name"), ""), new String(value, UTF_8)));
        }
    }

    private static Map<String, String> attributes(String header) {
        ParameterParser parser = new ParameterParser();
        parser.setLowerCaseNames(true);
        return parser.parse(header, ';');
    }
}
