package org.openibrd.web;

import gg.jte.TemplateOutput;
import gg.jte.html.HtmlInterceptor;
import gg.jte.html.HtmlTemplateOutput;
import gg.jte.html.OwaspHtmlTemplateOutput;
import gg.jte.output.StringOutput;
import org.jspecify.annotations.Nullable;
import org.openibrd.http.Reply;
import org.openibrd.text.Direction;

/**
 * Makes a reply from a template, through the method that jte generates for it. So the compiler checks the arguments:
 *
 * <pre>{@code Templates.page(JtesecretGenerated::render, name, what, secret)}</pre>
 *
 * <p>That is {@code admin/secret.jte}. A page's first {@code @param} is the {@link Page}, which the {@link Renderer}
 * supplies. The arguments are its other parameters, in their order. A page that needs more than six takes a record.
 */
public final class Templates {
    private Templates() {}

    public static Reply page(Template template) {
        return Reply.page(new BoundTemplate(template));
    }

    public static <A> Reply page(Template1<A> template, A a) {
        return page((out, interceptor, page) -> template.render(out, interceptor, page, a));
    }

    public static <A, B> Reply page(Template2<A, B> template, A a, B b) {
        return page((out, interceptor, page) -> template.render(out, interceptor, page, a, b));
    }

    public static <A, B, C> Reply page(Template3<A, B, C> template, A a, B b, C c) {
        return page((out, interceptor, page) -> template.render(out, interceptor, page, a, b, c));
    }

    public static <A, B, C, D> Reply page(Template4<A, B, C, D> template, A a, B b, C c, D d) {
        return page((out, interceptor, page) -> template.render(out, interceptor, page, a, b, c, d));
    }

    public static <A, B, C, D, E> Reply page(Template5<A, B, C, D, E> template, A a, B b, C c, D d, E e) {
        return page((out, interceptor, page) -> template.render(out, interceptor, page, a, b, c, d, e));
    }

    public static <A, B, C, D, E, F> Reply page(Template6<A, B, C, D, E, F> template, A a, B b, C c, D d, E e, F f) {
        return page((out, interceptor, page) -> template.render(out, interceptor, page, a, b, c, d, e, f));
    }

    /** A template with its arguments, waiting for its page. */
    record BoundTemplate(Template template) implements Reply.View {
        String render(Page page) {
            StringOutput html = new StringOutput();
            template.render(new PageOutput(html), null, page);
            return html.toString();
        }
    }

    /** Escapes each value for the place where it stands, and lets no value turn the text of a page backwards. */
    private static final class PageOutput extends OwaspHtmlTemplateOutput {
        /** What a form sends back must be what was stored, or saving it would count as a change. */
        private boolean verbatim;

        PageOutput(TemplateOutput html) {
            super(html);
        }

        @Override
        public void setContext(@Nullable String tagName, @Nullable String attributeName) {
            super.setContext(tagName, attributeName);
            verbatim = attributeName != null || "textarea".equals(tagName);
        }

        @Override
        public void writeUserContent(@Nullable String value) {
            super.writeUserContent(value == null || verbatim ? value : Direction.natural(value));
        }
    }

    public interface Template {
        void render(HtmlTemplateOutput out, @Nullable HtmlInterceptor interceptor, Page page);
    }

    public interface Template1<A> {
        void render(HtmlTemplateOutput out, @Nullable HtmlInterceptor interceptor, Page page, A a);
    }

    public interface Template2<A, B> {
        void render(HtmlTemplateOutput out, @Nullable HtmlInterceptor interceptor, Page page, A a, B b);
    }

    public interface Template3<A, B, C> {
        void render(HtmlTemplateOutput out, @Nullable HtmlInterceptor interceptor, Page page, A a, B b, C c);
    }

    public interface Template4<A, B, C, D> {
        void render(HtmlTemplateOutput out, @Nullable HtmlInterceptor interceptor, Page page, A a, B b, C c, D d);
    }

    public interface Template5<A, B, C, D, E> {
        void render(HtmlTemplateOutput out, @Nullable HtmlInterceptor interceptor, Page page, A a, B b, C c, D d, E e);
    }

    public interface Template6<A, B, C, D, E, F> {
        void render(
                HtmlTemplateOutput out, @Nullable HtmlInterceptor interceptor, Page page, A a, B b, C c, D d, E e, F f);
    }
}
