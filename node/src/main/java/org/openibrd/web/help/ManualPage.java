package org.openibrd.web.help;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** A file of {@code docs/} as HTML. Pictures, and links to files that the site does not serve, are left as their text. */
public record ManualPage(String title, String html) {
    private static final List<Extension> EXTENSIONS =
            List.of(TablesExtension.create(), HeadingAnchorExtension.create());
    private static final Pattern OTHER_PAGE = Pattern.compile("([a-z-]+)\\.md(#.*)?");

    static ManualPage of(String markdown) {
        Node document = Parser.builder().extensions(EXTENSIONS).build().parse(markdown);
        document.accept(new ServedLinks());
        return new ManualPage(
                markdown.lines().findFirst().orElse("").replaceFirst("^# ", ""),
                HtmlRenderer.builder()
                        .extensions(EXTENSIONS)
                        .escapeHtml(true)
                        .build()
                        .render(document));
    }

    private static final class ServedLinks extends AbstractVisitor {
        @Override
        public void visit(Link link) {
            visitChildren(link);
            Matcher page = OTHER_PAGE.matcher(link.getDestination());
            if (page.matches()) {
                link.setDestination(page.replaceFirst("$1$2"));
            } else if (!link.getDestination().matches("(#|https://).*")) {
                keepText(link);
            }
        }

        @Override
        public void visit(Image image) {
            keepText(image);
        }

        private static void keepText(Node node) {
            while (node.getFirstChild() != null) {
                node.insertBefore(node.getFirstChild());
            }
            node.unlink();
        }
    }
}
