package org.openibrd.testing;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.Multipart;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openibrd.config.Home;

/** The signed things that an owner gets from a site, read as the owner would read them. */
public final class OwnerPapers {
    private OwnerPapers() {}

    /** The path and query on a printed proof. */
    public static String proof(Http owner) {
        return find(owner.get("/my/proof").expect(200).text(), "/verify\\?t=\\S+");
    }

    public static String handoverCode(Http seller) {
        seller.post("/my/sale").expect(303);
        return shownHandoverCode(seller);
    }

    public static String shownHandoverCode(Http seller) {
        return find(seller.get("/my/sale").text(), "\\b[0-9A-F]{4}-[0-9A-F]{4}-[0-9A-F]{4}\\b");
    }

    /** Waits for a letter with a link to this path, at a site without a mail server. Each letter is read once. */
    public static String mailedLink(Home home, String path) {
        AtomicReference<String> link = new AtomicReference<>();
        Waits.eventually(() -> {
            try (Stream<Path> files = Files.list(home.mail())) {
                for (Path letter :
                        files.filter(file -> file.toString().endsWith(".eml")).toList()) {
                    String text = text(letter);
                    if (link.get() == null && text.contains(path + "?t=")) {
                        link.set(find(text, Pattern.quote(path) + "\\?t=[^\\s&]+"));
                        Files.delete(letter);
                    }
                }
            }
            assertThat(link.get()).as("a letter with a link to %s", path).isNotNull();
        });
        return link.get();
    }

    private static String text(Path letter) throws Exception {
        try (InputStream in = Files.newInputStream(letter)) {
            Object content = new MimeMessage((Session) null, in).getContent();
            return String.valueOf(
                    content instanceof Multipart parts ? parts.getBodyPart(0).getContent() : content);
        }
    }

    private static String find(String text, String pattern) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        assertThat(found.find()).as("%s in %s", pattern, text).isTrue();
        return found.group();
    }
}
