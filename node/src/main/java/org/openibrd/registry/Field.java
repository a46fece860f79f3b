package org.openibrd.registry;

import static org.openibrd.registry.Field.Source.DECODED;
import static org.openibrd.registry.Field.Source.EXTRA;
import static org.openibrd.registry.Field.Source.KEPT;
import static org.openibrd.registry.Field.Source.LOCAL;
import static org.openibrd.registry.Field.Source.OPTIONAL;
import static org.openibrd.registry.Field.Source.REQUIRED;
import static org.openibrd.registry.Section.ALTERNATE;
import static org.openibrd.registry.Section.BEACON;
import static org.openibrd.registry.Section.CREDENTIALS;
import static org.openibrd.registry.Section.OWNER;
import static org.openibrd.registry.Section.PRIMARY;
import static org.openibrd.registry.Section.THIRD;
import static org.openibrd.registry.Section.UPKEEP;
import static org.openibrd.registry.Section.VEHICLE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openibrd.text.Fold;
import org.openibrd.text.Language;

/**
 * The field catalogue: each field of D.004 Annex C in that document's order, then the rest of D.002 4.1, and our own.
 * Forms, validation, JSON, OpenAPI, search, history, letters and the call sheet all read it.
 *
 * <p>Columns: name, type, limit (characters, or the greatest value of a number), section (which decides who may see it),
 * merge group ("" for a group of its own), the beacons it applies to, and where its value comes from. Names and groups
 * are stored and sent to other sites, so they never change.
 *
 * <p>To add a field:
 *
 * <ol>
 *   <li>Declare it here as {@code EXTRA}, which keeps it out of D.004's uploads and exports. Within its section, it is
 *       shown in the order of this list.
 *   <li>Give it a new group, never a released one: an older site that replaces that group would leave the new value
 *       attached to it.
 *   <li>Add its label to {@code words/field*.properties}. A hint for the form is optional: {@code hint.NAME} in
 *       {@code words/owner*.properties}.
 * </ol>
 *
 * <p>A new list of codes is one more {@link FieldType}, and another emergency contact is one more {@link Section}. Their
 * labels are in {@code words/code*.properties}. {@code FieldTest} names whatever is missing.
 */
public enum Field {
    HEX_ID("BcnId15", FieldType.HEX_ID, 23, BEACON, "", Scope.ALL, REQUIRED),
    TAC("CSTACNumber", FieldType.TEXT, 10, BEACON, "", Scope.ALL, OPTIONAL),
    ACTIVATION("BeaconActivationMethod", FieldType.ACTIVATION, 4, BEACON, "", Scope.ALL, OPTIONAL),
    BEACON_MANUFACTURER("BeaconManufacturer", FieldType.TEXT, 48, BEACON, "", Scope.ALL, OPTIONAL),
    BEACON_MODEL("BeaconModel", FieldType.TEXT, 32, BEACON, "", Scope.ALL, OPTIONAL),
    HOMING("BeaconHomingDevice", FieldType.HOMING, 10, BEACON, "", Scope.ALL, OPTIONAL),
    ADDITIONAL_BEACON_DATA("AdditionalBeaconData", FieldType.TEXT, 64, BEACON, "", Scope.ALL, OPTIONAL),
    OWNER_NAME("OwnerName", FieldType.TEXT, 48, OWNER, "", Scope.ALL, REQUIRED),
    PASSWORD("Password", FieldType.SECRET, 128, CREDENTIALS, "credentials", Scope.ALL, OPTIONAL),
    ADDRESS("Address", FieldType.TEXT, 48, OWNER, "address", Scope.ALL, OPTIONAL),
    CITY("City", FieldType.TEXT, 32, OWNER, "address", Scope.ALL, OPTIONAL),
    PROVINCE("Province", FieldType.TEXT, 32, OWNER, "address", Scope.ALL, OPTIONAL),
    MAIL_CODE("MailCode", FieldType.TEXT, 16, OWNER, "address", Scope.ALL, OPTIONAL),
    MAIL_COUNTRY("MailCountry", FieldType.TEXT, 60, OWNER, "address", Scope.ALL, OPTIONAL),
    EMAIL("EmailAddress", FieldType.EMAIL, 48, OWNER, "", Scope.ALL, OPTIONAL),
    PHONE1("Phone1Num", FieldType.PHONE, 24, OWNER, "phone1", Scope.ALL, REQUIRED),
    PHONE1_TYPE("Phone1Type", FieldType.PHONE_TYPE, 4, OWNER, "phone1", Scope.ALL, REQUIRED),
    PHONE2("Phone2Num", FieldType.PHONE, 24, OWNER, "phone2", Scope.ALL, OPTIONAL),
    PHONE2_TYPE("Phone2Type", FieldType.PHONE_TYPE, 4, OWNER, "phone2", Scope.ALL, OPTIONAL),
    PHONE3("Phone3Num", FieldType.PHONE, 24, OWNER, "phone3", Scope.ALL, OPTIONAL),
    PHONE3_TYPE("Phone3Type", FieldType.PHONE_TYPE, 4, OWNER, "phone3", Scope.ALL, OPTIONAL),
    PHONE4("Phone4Num", FieldType.PHONE, 24, OWNER, "phone4", Scope.ALL, OPTIONAL),
    PHONE4_TYPE("Phone4Type", FieldType.PHONE_TYPE, 4, OWNER, "phone4", Scope.ALL, OPTIONAL),
    PRIMARY_NAME("PrimaryContactName", FieldType.TEXT, 48, PRIMARY, "primary", Scope.ALL, REQUIRED),
    PRIMARY_ADDRESS1("PrimaryContactAddressLine1", FieldType.TEXT, 80, PRIMARY, "primary", Scope.ALL, OPTIONAL),
    PRIMARY_ADDRESS2("PrimaryContactAddressLine2", FieldType.TEXT, 80, PRIMARY, "primary", Scope.ALL, OPTIONAL),
    PRIMARY_PHONE1("PrimaryPhone1Num", FieldType.PHONE, 24, PRIMARY, "primary", Scope.ALL, REQUIRED),
    PRIMARY_PHONE1_TYPE("PrimaryPhone1Type", FieldType.PHONE_TYPE, 4, PRIMARY, "primary", Scope.ALL, REQUIRED),
    PRIMARY_PHONE2("PrimaryPhone2Num", FieldType.PHONE, 24, PRIMARY, "primary", Scope.ALL, OPTIONAL),
    PRIMARY_PHONE2_TYPE("PrimaryPhone2Type", FieldType.PHONE_TYPE, 4, PRIMARY, "primary", Scope.ALL, OPTIONAL),
    PRIMARY_PHONE3("PrimaryPhone3Num", FieldType.PHONE, 24, PRIMARY, "primary", Scope.ALL, OPTIONAL),
    PRIMARY_PHONE3_TYPE("PrimaryPhone3Type", FieldType.PHONE_TYPE, 4, PRIMARY, "primary", Scope.ALL, OPTIONAL),
    PRIMARY_PHONE4("PrimaryPhone4Num", FieldType.PHONE, 24, PRIMARY, "primary", Scope.ALL, OPTIONAL),
    PRIMARY_PHONE4_TYPE("PrimaryPhone4Type", FieldType.PHONE_TYPE, 4, PRIMARY, "primary", Scope.ALL, OPTIONAL),
    ALTERNATE_NAME("AlternateContactName", FieldType.TEXT, 48, ALTERNATE, "alternate", Scope.ALL, OPTIONAL),
    ALTERNATE_ADDRESS1("AlternateContactAddressLine1", FieldType.TEXT, 80, ALTERNATE, "alternate", Scope.ALL, OPTIONAL),
    ALTERNATE_ADDRESS2("AlternateContactAddressLine2", FieldType.TEXT, 80, ALTERNATE, "alternate", Scope.ALL, OPTIONAL),
    ALTERNATE_PHONE1("AlternatePhone1Num", FieldType.PHONE, 24, ALTERNATE, "alternate", Scope.ALL, OPTIONAL),
    ALTERNATE_PHONE1_TYPE("AlternatePhone1Type", FieldType.PHONE_TYPE, 4, ALTERNATE, "alternate", Scope.ALL, OPTIONAL),
    ALTERNATE_PHONE2("AlternatePhone2Num", FieldType.PHONE, 24, ALTERNATE, "alternate", Scope.ALL, OPTIONAL),
    ALTERNATE_PHONE2_TYPE("AlternatePhone2Type", FieldType.PHONE_TYPE, 4, ALTERNATE, "alternate", Scope.ALL, OPTIONAL),
    ALTERNATE_PHONE3("AlternatePhone3Num", FieldType.PHONE, 24, ALTERNATE, "alternate", Scope.ALL, OPTIONAL),
    ALTERNATE_PHONE3_TYPE("AlternatePhone3Type", FieldType.PHONE_TYPE, 4, ALTERNATE, "alternate", Scope.ALL, OPTIONAL),
    ALTERNATE_PHONE4("AlternatePhone4Num", FieldType.PHONE, 24, ALTERNATE, "alternate", Scope.ALL, OPTIONAL),
    ALTERNATE_PHONE4_TYPE("AlternatePhone4Type", FieldType.PHONE_TYPE, 4, ALTERNATE, "alternate", Scope.ALL, OPTIONAL),
    CHALLENGE_QUESTION("ChallengeQuestion", FieldType.TEXT, 64, CREDENTIALS, "credentials", Scope.ALL, OPTIONAL),
    CHALLENGE_RESPONSE("ChallengeResponse", FieldType.SECRET, 128, CREDENTIALS, "credentials", Scope.ALL, OPTIONAL),
    ADDITIONAL_DATA("AdditionalData", FieldType.LINES, 255, OWNER, "", Scope.ALL, OPTIONAL),
    VEHICLE_TYPE("VehicleType", FieldType.TEXT, 48, VEHICLE, "", Scope.ALL, REQUIRED),
    VEHICLE_NATIONALITY("VehicleNationality", FieldType.COUNTRY, 3, VEHICLE, "", Scope.CRAFT, OPTIONAL),
    VEHICLE_NAME("VehicleName", FieldType.TEXT, 48, VEHICLE, "", Scope.VESSEL, OPTIONAL),
    VEHICLE_MANUFACTURER("VehicleManufacturer", FieldType.TEXT, 48, VEHICLE, "", Scope.AIRCRAFT, OPTIONAL),
    VEHICLE_MODEL("VehicleModel", FieldType.TEXT, 48, VEHICLE, "", Scope.AIRCRAFT, OPTIONAL),
    MMSI("MMSI", FieldType.MMSI, 9, VEHICLE, "", Scope.VESSEL, OPTIONAL),
    CALL_SIGN("CallSign", FieldType.TEXT, 10, VEHICLE, "", Scope.VESSEL, OPTIONAL),
    REGISTRATION_NUMBER("VehicleRegistrationNumber", FieldType.TEXT, 16, VEHICLE, "", Scope.CRAFT, OPTIONAL),
    COLOR("Color", FieldType.TEXT, 24, VEHICLE, "", Scope.CRAFT, OPTIONAL),
    LENGTH("Length", FieldType.LENGTH, 2000, VEHICLE, "", Scope.CRAFT, OPTIONAL),
    ADDRESS24("Aircraft24BitAddress", FieldType.ADDRESS24, 6, VEHICLE, "", Scope.AIRCRAFT, OPTIONAL),
    PEOPLE_CAPACITY("PeopleCapacity", FieldType.NUMBER, 10000, VEHICLE, "", Scope.CRAFT, OPTIONAL),
    VEHICLE_CELLULAR("VehicleCellularNum", FieldType.PHONE, 24, VEHICLE, "", Scope.VESSEL, OPTIONAL),
    INMARSAT("PhoneInmarsat", FieldType.PHONE, 24, VEHICLE, "", Scope.VESSEL, OPTIONAL),
    RADIO_EQUIPMENT("RadioEquipment", FieldType.TEXT, 32, VEHICLE, "", Scope.CRAFT, OPTIONAL),
    SURVIVAL1_COUNT("SurvivalType1Num", FieldType.NUMBER, 32767, VEHICLE, "survival1", Scope.CRAFT, OPTIONAL),
    SURVIVAL1_DESCRIPTION("SurvivalType1Desc", FieldType.TEXT, 64, VEHICLE, "survival1", Scope.CRAFT, OPTIONAL),
    SURVIVAL2_COUNT("SurvivalType2Num", FieldType.NUMBER, 32767, VEHICLE, "survival2", Scope.CRAFT, OPTIONAL),
    SURVIVAL2_DESCRIPTION("SurvivalType2Desc", FieldType.TEXT, 64, VEHICLE, "survival2", Scope.CRAFT, OPTIONAL),
    OPERATING_AGENCY("AircraftOperatingAgency", FieldType.TEXT, 64, VEHICLE, "", Scope.AIRCRAFT, OPTIONAL),
    USAGE("UsageMoreInfo", FieldType.TEXT, 24, VEHICLE, "", Scope.PERSONAL, OPTIONAL),
    SVDR("SVDRPresent", FieldType.YES_NO, 1, VEHICLE, "", Scope.VESSEL, OPTIONAL),
    KIND("BeaconRegType", FieldType.KIND, 5, BEACON, "", Scope.ALL, EXTRA),
    BATTERY_EXPIRY("BatteryExpiry", FieldType.MONTH, 16, BEACON, "", Scope.ALL, EXTRA),
    RELEASE_EXPIRY("HydrostaticReleaseExpiry", FieldType.MONTH, 16, BEACON, "", Scope.VESSEL, EXTRA),
    STATUS("SpecialStatus", FieldType.STATUS, 16, BEACON, "status", Scope.ALL, EXTRA),
    STATUS_COMMENT("SpecialStatusInfo", FieldType.LINES, 255, OWNER, "status", Scope.ALL, EXTRA),
    BUYER_CONTACT("BuyerContact", FieldType.LINES, 255, OWNER, "status", Scope.ALL, EXTRA),
    LANGUAGE("Language", FieldType.LANGUAGE, 2, OWNER, "", Scope.ALL, EXTRA),
    THIRD_NAME("ThirdContactName", FieldType.TEXT, 48, THIRD, "third", Scope.ALL, EXTRA),
    THIRD_PHONE1("ThirdPhone1Num", FieldType.PHONE, 24, THIRD, "third", Scope.ALL, EXTRA),
    THIRD_PHONE1_TYPE("ThirdPhone1Type", FieldType.PHONE_TYPE, 4, THIRD, "third", Scope.ALL, EXTRA),
    THIRD_PHONE2("ThirdPhone2Num", FieldType.PHONE, 24, THIRD, "third", Scope.ALL, EXTRA),
    THIRD_PHONE2_TYPE("ThirdPhone2Type", FieldType.PHONE_TYPE, 4, THIRD, "third", Scope.ALL, EXTRA),
    PROTOCOL("BeaconType", FieldType.TEXT, 32, BEACON, "", Scope.ALL, DECODED),
    COUNTRY("BeaconCountryCode", FieldType.COUNTRY, 3, BEACON, "", Scope.ALL, DECODED),
    STATUS_DATE("SpecialStatusDate", FieldType.TIME, 24, BEACON, "status", Scope.ALL, KEPT),
    PREVIOUS_STATUS("PreviousSpecialStatus", FieldType.STATUS, 16, BEACON, "status", Scope.ALL, KEPT),
    INITIAL_DATE("InitialDate", FieldType.TIME, 24, UPKEEP, "", Scope.ALL, KEPT),
    LAST_EDIT_DATE("LastEditDate", FieldType.TIME, 24, UPKEEP, "edit", Scope.ALL, KEPT),
    OPERATOR_ID("OperatorId", FieldType.TEXT, 64, UPKEEP, "edit", Scope.ALL, KEPT),
    BLOCK_ID("BlockId", FieldType.TEXT, 64, UPKEEP, "", Scope.ALL, KEPT),
    CONFIRMATION_STATUS("ConfirmationStatus", FieldType.CONFIRMATION, 4, UPKEEP, "confirmation", Scope.ALL, KEPT),
    CONFIRM_PRINT_DATE("ConfirmPrintDate", FieldType.TIME, 24, UPKEEP, "confirmation", Scope.ALL, KEPT),
    CONFIRMED_DATE("ConfirmationCompletedDate", FieldType.TIME, 24, UPKEEP, "confirmation", Scope.ALL, KEPT),
    RESENT_DATE("ResentDate", FieldType.TIME, 24, UPKEEP, "", Scope.ALL, KEPT),
    ARCHIVED_AS_OF("ArchivedAsOf", FieldType.TIME, 24, UPKEEP, "", Scope.ALL, KEPT),
    SIGN_IN_FAILURES("NumLogonFail", FieldType.NUMBER, 255, CREDENTIALS, "", Scope.ALL, LOCAL),
    RECORD_STATUS("RecordStatus", FieldType.TEXT, 1, CREDENTIALS, "", Scope.ALL, LOCAL);

    public enum Source {
        REQUIRED,
        OPTIONAL,
        /** Entered, but not part of a D.004 upload, which therefore leaves it as it is. */
        EXTRA,
        /** Read from the hex ID each time, and never stored. */
        DECODED,
        /** Kept by the registry. */
        KEPT,
        /** Kept by each site for itself, in its count of failed sign-ins. */
        LOCAL
    }

    /** The beacons that a field applies to. A value in another beacon's field is still kept and shown. */
    public enum Scope {
        ALL,
        CRAFT,
        VESSEL,
        AIRCRAFT,
        PERSONAL
    }

    /** The fields of a D.004 upload. */
    public static final List<Field> D004 =
            Arrays.stream(values()).filter(Field::isD004).toList();

    public static final List<Field> PHONES = Arrays.stream(values())
            .filter(field -> field.type == FieldType.PHONE)
            .toList();

    private static final Map<String, Field> BY_NAME =
            Arrays.stream(values()).collect(Collectors.toMap(field -> Fold.compact(field.id), field -> field));

    private final String id;
    private final FieldType type;
    private final int limit;
    private final Section section;
    private final String group;
    private final Scope scope;
    private final Source source;

    Field(String id, FieldType type, int limit, Section section, String group, Scope scope, Source source) {
        this.id = id;
        this.type = type;
        this.limit = limit;
        this.section = section;
        this.group = group.isEmpty() ? id : group;
        this.scope = scope;
        this.source = source;
    }

    /** The field of that name, in any letter case or spacing: D.004 itself spells both Callsign and CallSign. */
    public static Optional<Field> named(String name) {
        return Optional.ofNullable(BY_NAME.get(Fold.compact(name)));
    }

    /** The name in D.004 and D.002, in files and in JSON. */
    public String id() {
        return id;
    }

    public String label(Language language) {
        return language.say("field." + id);
    }

    public FieldType type() {
        return type;
    }

    public int limit() {
        return limit;
    }

    public Section section() {
        return section;
    }

    public String group() {
        return group;
    }

    public Source source() {
        return source;
    }

    public boolean isD004() {
        return source == REQUIRED || source == OPTIONAL;
    }

    /** True if people give its value. */
    public boolean isEntered() {
        return isD004() || source == EXTRA;
    }

    public boolean appliesTo(BeaconKind kind) {
        return switch (scope) {
            case ALL -> true;
            case CRAFT -> kind != BeaconKind.PLB;
            case VESSEL -> kind == BeaconKind.EPIRB || kind == BeaconKind.UNKNOWN;
            case AIRCRAFT -> kind == BeaconKind.ELT || kind == BeaconKind.UNKNOWN;
            case PERSONAL -> kind == BeaconKind.PLB || kind == BeaconKind.UNKNOWN;
        };
    }

    /** For a phone number, the field that holds its type. */
    public Optional<Field> phoneType() {
        return type == FieldType.PHONE
                ? named(id.replace("Num", "Type")).filter(next -> next != this)
                : Optional.empty();
    }
}
