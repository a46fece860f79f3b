package org.openibrd.text;

import com.samskivert.mustache.BasicCollector;
import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/**
 * A Mustache template that an operator may edit. It sees only maps, lists, text and flags, so it cannot run code. No
 * value can turn its text backwards.
 */
public final class Template {
    /** The library's default collector would also call methods by reflection. */
    private static final Mustache.Compiler COMPILER = Mustache.compiler()
            .emptyStringIsFalse(true)
            .strictSections(true)
            .withCollector(new BasicCollector() {
                @Override
                public <K, V> Map<K, V> createFetcherCache() {
                    return new ConcurrentHashMap<>();
                }
            });

    private final com.samskivert.mustache.Template compiled;

    private Template(String source, UnaryOperator<String> escape) {
        try {
            compiled = COMPILER.withEscaper(value -> escape.apply(Direction.natural(value)))
                    .compile(source);
        } catch (MustacheException e) {
            throw RefusedException.invalid("The template is malformed: " + e.getMessage());
        }
    }

    public static Template text(String source) {
        return new Template(source, value -> value);
    }

    /** A template whose values are each passed through {@code escape}. */
    public static Template escaping(String source, UnaryOperator<String> escape) {
        return new Template(source, escape);
    }

    public String render(Map<String, ?> values) {
        try {
            return compiled.execute(values);
        } catch (MustacheException | UnsupportedOperationException e) {
            throw RefusedException.invalid("The template asks for something that it is not given: " + e.getMessage());
        }
    }
}
