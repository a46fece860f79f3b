package org.openibrd.replication;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Commits;
import org.openibrd.db.Database;
import org.openibrd.ledger.VersionVector;
import org.openibrd.text.Json;

/**
 * The SQL for {@code peer}. All peers share one row, in which equal version vectors stand once. With a row each, as
 * release 1.0.0 has it, a save would grow with the square of the number of sites.
 */
final class PeerTable {
    static final String TOPIC = "peer";

    private static final String EVERY_PEER = "*";
    private static final String ROWS = "SELECT site, state FROM peer";

    record Document(List<VersionVector> versionVectors, Map<String, Entry> peers) {}

    /** A peer without its version vector, and the place of that in the document's list. */
    record Entry(int versionVector, Peer peer) {}

    private PeerTable() {}

    static Map<String, String> rows(Database database) {
        return database.pointRead(ROWS, row -> Map.entry(row.getString(1), row.getString(2))).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    static Map<String, String> rows(Handle handle) {
        return handle.select(ROWS)
                .map((row, context) -> Map.entry(row.getString(1), row.getString(2)))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    static Map<String, Peer> read(Map<String, String> rows) {
        Map<String, Peer> peers = new HashMap<>();
        rows.forEach((site, json) -> {
            if (site.equals(EVERY_PEER)) {
                Document all = Json.read(json, Document.class);
                all.peers()
                        .forEach((name, entry) -> peers.put(
                                name, entry.peer().holding(all.versionVectors().get(entry.versionVector()))));
            } else {
                peers.putIfAbsent(site, Json.read(json, Peer.class));
            }
        });
        return peers;
    }

    /** Replaces these rows, and returns the new ones. */
    static Map<String, String> replace(Handle transaction, Map<String, String> rows, Map<String, Peer> peers) {
        List<VersionVector> distinct = new ArrayList<>();
        Map<String, Entry> entries = new TreeMap<>();
        peers.forEach((site, peer) -> {
            if (!distinct.contains(peer.versionVector())) {
                distinct.add(peer.versionVector());
            }
            entries.put(site, new Entry(distinct.indexOf(peer.versionVector()), peer.holding(VersionVector.NONE)));
        });
        String json = Json.write(new Document(distinct, entries));
        if (!rows.keySet().stream().allMatch(EVERY_PEER::equals)) {
            transaction.execute("DELETE FROM peer");
        }
        transaction.execute(
                "INSERT INTO peer (site, state) VALUES (?, ?) ON CONFLICT (site) DO UPDATE SET state = excluded.state",
                EVERY_PEER,
                json);
        Commits.note(transaction, TOPIC);
        return Map.of(EVERY_PEER, json);
    }
}
