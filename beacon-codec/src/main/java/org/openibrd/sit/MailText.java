package org.openibrd.sit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Undoes what a mail program does to the text of a saved e-mail: base64, quoted-printable, HTML, and a second copy of the
 * text. Each part is decoded in its own place and padded with spaces, so an index outside such a part keeps its meaning.
 */
final class MailText {
    private static final int MAX_DEPTH = 8;
    private static final Pattern FIRST_LINE = Pattern.compile("From |[A-Za-z][\\w-]{0,60}: ");
    private static final Pattern HEADER_END = Pattern.compile("(?:\\A|\\n)\\r*+\\n");
    private static final Pattern TYPE = SitText.pattern("^Content-Type:\\s*+([\\w/.+-]++)");
    private static final Pattern ENCODING = SitText.pattern("^Content-Transfer-Encoding:\\s*+([\\w-]++)");
    private static final Pattern BOUNDARY = SitText.pattern("boundary=\"?([^\";\\r\\n]{1,70})");
    private static final Pattern ESCAPE = Pattern.compile("=(?:(\\p{XDigit}{2})|[ \\t\\r]*+\\n)");
    private static final Pattern LINE_TAG = SitText.pattern("<(?:br|/p|/div|/tr)\\b[^<>]*+>");
    private static final Pattern TAG = Pattern.compile("<[^<>]*+>");

    private final String mail;
    private final StringBuilder decoded;

    private MailText(String mail) {
        this.mail = mail;
        this.decoded = new StringBuilder(mail);
    }

    /** Returns a text of the same length; the same text, unless it starts with a mail's header. */
    static String decoded(String text) {
        if (!isMail(text)) {
            return text;
        }
        MailText mail = new MailText(text);
        mail.part(0, text.length(), 0);
        return mail.decoded.toString();
    }

    static boolean isMail(CharSequence text) {
        return FIRST_LINE.matcher(text).lookingAt();
    }

    private void part(int start, int end, int depth) {
        Matcher gap = HEADER_END.matcher(mail).region(start, end);
        if (depth > MAX_DEPTH || !gap.find()) {
            return;
        }
        String header = mail.substring(start, gap.start());
        String type = value(TYPE, header).toLowerCase(Locale.ROOT);
        if (type.startsWith("multipart/")) {
            parts(value(BOUNDARY, header), type.endsWith("/alternative"), gap.end(), end, depth);
        } else if (type.equals("message/rfc822")) {
            part(gap.end(), end, depth + 1);
        } else {
            String body = mail.substring(gap.end(), end);
            String text = switch (value(ENCODING, header).toLowerCase(Locale.ROOT)) {
                case "base64" -> base64(body);
                case "quoted-printable" -> quotedPrintable(body);
                default -> body;
            };
            put(type.equals("text/html") ? withoutTags(text) : text, gap.end(), end);
        }
    }

    /** Of alternatives, the first is the plainest. */
    private void parts(String boundary, boolean alternatives, int start, int end, int depth) {
        Matcher line = Pattern.compile("^--" + Pattern.quote(boundary) + "(?:--)?[ \\r]*+\\n?", Pattern.MULTILINE)
                .matcher(mail)
                .region(start, end);
        boolean more = !boundary.isEmpty() && line.find();
        for (int i = 0; more; i++) {
            int from = line.end();
            more = line.find();
            int to = more ? line.start() : end;
            if (alternatives && i > 0 && more) {
                put("", from, to);
            } else {
                part(from, to, depth + 1);
            }
        }
    }

    private void put(String text, int start, int end) {
        for (int i = 0; i < end - start; i++) {
            decoded.setCharAt(start + i, i < text.length() ? text.charAt(i) : ' ');
        }
    }

    private static String base64(String body) {
        try {
            return new String(Base64.getMimeDecoder().decode(body), UTF_8);
        } catch (IllegalArgumentException notBase64) {
            return body;
        }
    }

    private static String quotedPrintable(String body) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Matcher escape = ESCAPE.matcher(body);
        int copied = 0;
        while (escape.find()) {
            bytes.writeBytes(body.substring(copied, escape.start()).getBytes(UTF_8));
            if (escape.group(1) != null) {
                bytes.write(HexFormat.fromHexDigits(escape.group(1)));
            }
            copied = escape.end();
        }
        bytes.writeBytes(body.substring(copied).getBytes(UTF_8));
        return bytes.toString(UTF_8);
    }

    private static String withoutTags(String html) {
        return TAG.matcher(LINE_TAG.matcher(html).replaceAll("\n"))
                .replaceAll("")
                .replace("&nbsp;", " ");
    }

    private static String value(Pattern pattern, String header) {
        Matcher found = pattern.matcher(header);
        return found.find() ? found.group(1) : "";
    }
}
