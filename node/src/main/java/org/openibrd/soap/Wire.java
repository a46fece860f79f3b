package org.openibrd.soap;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.LogPosition;
import org.openibrd.ledger.Receipt;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Timestamp;
import org.openibrd.ledger.VersionVector;
import org.openibrd.ledger.Write;
import org.openibrd.replication.Announcement;
import org.openibrd.replication.Backlog;
import org.openibrd.replication.PackedChanges;
import org.openibrd.replication.Remote;
import org.openibrd.sites.Site;
import org.openibrd.sync.wire.GetObjectsResponse;
import org.openibrd.sync.wire.WireChange;
import org.openibrd.sync.wire.WireField;
import org.openibrd.sync.wire.WireGroup;
import org.openibrd.sync.wire.WireMark;
import org.openibrd.sync.wire.WireMember;
import org.openibrd.sync.wire.WireReceipt;
import org.openibrd.sync.wire.WireSite;
import org.openibrd.sync.wire.WireStamp;
import org.openibrd.sync.wire.WireStatus;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;

/** Converts between the program's records and the contract's types, and refuses what the contract does not allow. */
final class Wire {
    private static final Pattern FEATURE_NAME = Pattern.compile("[a-z0-9-]{1,40}");
    private static final int MOST_LISTED = 200;

    private Wire() {}

    static WireChange write(Change change) {
        WireChange wire = new WireChange();
        wire.setOrigin(change.origin());
        wire.setNumber(change.number());
        wire.setPrevious(change.previous());
        wire.setType(change.object().type());
        wire.setKey(change.object().key());
        wire.setAt(change.at().toEpochMilli());
        wire.setWho(change.author().who());
        wire.setFrom(change.author().address());
        wire.setAction(change.action());
        WireStamp timestamp = new WireStamp();
        timestamp.setTime(change.timestamp().time());
        timestamp.setSite(change.timestamp().site());
        timestamp.setId(change.id());
        wire.setStamp(timestamp);
        change.writes().forEach(write -> wire.getGroup().add(write(write)));
        return wire;
    }

    static Change read(@Nullable WireChange maybe) {
        WireChange wire = required(maybe, "change");
        WireStamp timestamp = required(wire.getStamp(), "stamp");
        return new Change(
                required(wire.getOrigin(), "origin"),
                wire.getNumber(),
                wire.getPrevious(),
                new Timestamp(timestamp.getTime(), required(timestamp.getSite(), "site"), timestamp.getId()),
                new Ref(required(wire.getType(), "type"), required(wire.getKey(), "key")),
                Instant.ofEpochMilli(wire.getAt()),
                new Author(required(wire.getWho(), "who"), required(wire.getFrom(), "from")),
                required(wire.getAction(), "action"),
                wire.getGroup().stream().map(Wire::read).toList());
    }

    static List<WireChange> writeChanges(List<Change> changes) {
        return changes.stream().map(Wire::write).toList();
    }

    static List<Change> readChanges(List<WireChange> changes) {
        return changes.stream().map(Wire::read).toList();
    }

    static List<Change> readChanges(List<WireChange> changes, List<byte[]> packed) {
        packed.forEach(part -> required(part, "packed"));
        return Stream.concat(readChanges(changes).stream(), PackedChanges.unpack(packed).stream())
                .toList();
    }

    static GetObjectsResponse write(Remote.Batch batch) {
        GetObjectsResponse wire = new GetObjectsResponse();
        wire.getMark().addAll(write(batch.versionVector()));
        wire.getChange().addAll(writeChanges(batch.changes()));
        wire.setComplete(batch.complete());
        return wire;
    }

    static GetObjectsResponse write(Backlog.Packed batch) {
        GetObjectsResponse wire = new GetObjectsResponse();
        wire.getMark().addAll(write(batch.versionVector()));
        wire.getPacked().addAll(batch.parts());
        wire.setComplete(batch.complete());
        return wire;
    }

    static Remote.Batch read(GetObjectsResponse wire) {
        return new Remote.Batch(
                readChanges(wire.getChange(), wire.getPacked()), wire.isComplete(), readVersionVector(wire.getMark()));
    }

    static List<WireMark> write(VersionVector versionVector) {
        List<WireMark> all = new ArrayList<>();
        for (LogPosition position : versionVector.all()) {
            WireMark wire = new WireMark();
            wire.setOrigin(position.origin());
            wire.setNumber(position.number());
            wire.setId(position.id());
            all.add(wire);
        }
        return all;
    }

    static VersionVector readVersionVector(List<WireMark> versionVector) {
        return VersionVector.of(versionVector.stream()
                .filter(wire -> wire.getNumber() > 0)
                .map(wire -> new LogPosition(required(wire.getOrigin(), "origin"), wire.getNumber(), wire.getId()))
                .toList());
    }

    static WireStatus write(Remote.Status status) {
        WireStatus wire = new WireStatus();
        wire.setSite(status.site());
        wire.setVersion(status.program().version());
        wire.getFeature().addAll(status.program().features());
        status.members().forEach(member -> wire.getMember().add(write(member)));
        wire.setTime(status.time().toEpochMilli());
        if (!status.digest().isEmpty()) {
            wire.setDigest(status.digest());
        }
        wire.getMark().addAll(write(status.versionVector()));
        return wire;
    }

    static Remote.Status read(WireStatus wire) {
        return new Remote.Status(
                required(wire.getSite(), "site"),
                readAnnouncement(wire.getVersion(), wire.getFeature()),
                Instant.ofEpochMilli(wire.getTime()),
                readVersionVector(wire.getMark()),
                wire.getMember().stream().limit(MOST_LISTED).map(Wire::read).toList(),
                Objects.requireNonNullElse(wire.getDigest(), ""));
    }

    private static WireMember write(Remote.Member member) {
        WireMember wire = new WireMember();
        wire.setSite(member.site());
        wire.setVersion(member.program().version());
        wire.getFeature().addAll(member.program().features());
        wire.setAge(member.age().toMillis());
        return wire;
    }

    private static Remote.Member read(WireMember wire) {
        return new Remote.Member(
                required(wire.getSite(), "site"),
                readAnnouncement(wire.getVersion(), wire.getFeature()),
                Duration.ofMillis(Math.max(0, wire.getAge())));
    }

    /** Bounded, since it is stored and passed on. A malformed feature is left out, rather than stopping the sync. */
    private static Announcement readAnnouncement(@Nullable String version, List<String> features) {
        return new Announcement(
                PlainText.line(required(version, "version"), 40),
                features.stream()
                        .filter(Objects::nonNull)
                        .filter(FEATURE_NAME.asMatchPredicate())
                        .limit(MOST_LISTED)
                        .toList());
    }

    static WireReceipt write(Remote.Delivered delivered) {
        WireReceipt wire = new WireReceipt();
        wire.setStored(delivered.receipt().stored());
        wire.setNoChangeNeeded(delivered.receipt().held());
        wire.setSetAside(delivered.receipt().quarantined());
        wire.getDiverged().addAll(delivered.receipt().diverged());
        wire.getMark().addAll(write(delivered.versionVector()));
        return wire;
    }

    static Remote.Delivered read(WireReceipt wire) {
        return new Remote.Delivered(
                new Receipt(
                        wire.getStored(),
                        wire.getNoChangeNeeded(),
                        wire.getSetAside(),
                        new TreeSet<>(wire.getDiverged())),
                readVersionVector(wire.getMark()));
    }

    static WireSite write(Site site) {
        WireSite wire = new WireSite();
        wire.setName(site.name());
        wire.setAddress(site.address());
        wire.setPin(site.pin());
        wire.setCertificate(site.certificate());
        wire.setRank(site.rank());
        return wire;
    }

    static Site read(WireSite wire) {
        return new Site(
                required(wire.getName(), "name"),
                required(wire.getAddress(), "address"),
                required(wire.getPin(), "pin"),
                required(wire.getCertificate(), "certificate"),
                wire.getRank());
    }

    static <T> T required(@Nullable T value, String name) {
        if (value == null) {
            throw RefusedException.invalid("The message lacks its '" + name + "'. See sync.xsd.");
        }
        return value;
    }

    private static WireGroup write(Write write) {
        WireGroup group = new WireGroup();
        group.setName(write.group());
        group.getReplaces().addAll(write.replaces());
        write.values().forEach((name, value) -> {
            WireField field = new WireField();
            field.setName(name);
            field.setValue(value);
            group.getField().add(field);
        });
        return group;
    }

    private static Write read(WireGroup group) {
        Map<String, String> values = new HashMap<>();
        for (WireField field : group.getField()) {
            values.put(required(field.getName(), "name"), Objects.requireNonNullElse(field.getValue(), ""));
        }
        group.getReplaces().forEach(id -> required(id, "replaces"));
        return new Write(required(group.getName(), "name"), group.getReplaces(), values);
    }
}
