package org.openibrd.notices;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.config.Settings;
import org.openibrd.text.RefusedException;

/** Finds kinds of notice: in the home's {@code notices} folder, else among those shipped. They are read at each use. */
public final class NoticeKinds {
    /** The kinds that are in use and sound, and what is wrong with any others. */
    public record Survey(List<NoticeKind> sound, List<String> problems) {}

    private final Home home;
    private final List<String> inUse;

    public NoticeKinds(Config config) {
        home = config.home();
        inUse = Stream.of(config.get(Settings.NOTICES_KINDS).split("[, ]+"))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** A kind, whether or not it is in use. */
    public static NoticeKind read(Home home, String name) {
        return KindReader.read(
                name,
                file -> home.own("notices/" + name + "/" + file)
                        .or(() -> Home.shipped("notices/" + name + "/" + file)));
    }

    public NoticeKind named(String name) {
        if (!inUse.contains(name)) {
            throw RefusedException.notFound(
                    "That kind of notice is not in use at this site. Add its name to the setting notices.kinds.");
        }
        return read(home, name);
    }

    /** An invalid kind is left out rather than stopping the site, whose look-ups matter more. */
    public Survey all() {
        List<NoticeKind> sound = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (String name : inUse) {
            try {
                sound.add(read(home, name));
            } catch (RefusedException e) {
                problems.add(e.getMessage());
            }
        }
        return new Survey(sound, problems);
    }
}
