package org.openibrd.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Reads text as editors save it: UTF-8, or UTF-8 or UTF-16 after a byte-order mark. */
public final class TextInput {
    private TextInput() {}

    public static String read(InputStream source) throws IOException {
        StringWriter text = new StringWriter();
        reader(source).transferTo(text);
        return text.toString();
    }

    public static Reader reader(InputStream source) throws IOException {
        BufferedInputStream bytes = new BufferedInputStream(source);
        bytes.mark(3);
        int first = bytes.read();
        Charset charset = first == 0xFE || first == 0xFF ? StandardCharsets.UTF_16 : UTF_8;
        if (first != 0xEF || bytes.read() != 0xBB || bytes.read() != 0xBF) {
            bytes.reset();
        }
        return new InputStreamReader(bytes, charset);
    }
}
