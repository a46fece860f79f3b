package org.openibrd.notices;

import java.time.Instant;
import java.util.List;

/** The latest notices as an Atom feed, each entry linking to its CAP alert if it has one. */
public final class AtomFeed {
    private AtomFeed() {}

    public static String of(List<Notice> newestFirst, Issuer issuer) {
        String self = issuer.url() + "/notices/feed.atom";
        XmlText xml = new XmlText("feed", "http://www.w3.org/2005/Atom")
                .leaf("id", self)
                .leaf("title", "OpenIBRD notices")
                .leaf(
                        "updated",
                        newestFirst.stream()
                                .findFirst()
                                .map(Notice::at)
                                .orElse(Instant.EPOCH)
                                .toString())
                .link("self", "application/atom+xml", self)
                .open("author")
                .leaf("name", "OpenIBRD " + issuer.site())
                .close();
        for (Notice notice : newestFirst) {
            String page = issuer.url() + "/notices/" + notice.key();
            xml.open("entry")
                    .leaf("id", CapAlert.identifier(notice.key()))
                    .leaf("title", notice.headline())
                    .leaf("updated", notice.at().toString())
                    .leaf("summary", notice.kindTitle() + " " + notice.number());
            notice.first(NoticeKind.Format.CAP)
                    .ifPresent(cap -> xml.link("alternate", cap.mediaType(), page + "/products/" + cap.name()));
            xml.link("alternate", "text/html", page).close();
        }
        return xml.finish();
    }
}
