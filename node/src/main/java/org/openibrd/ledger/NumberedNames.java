package org.openibrd.ledger;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The names of groups and fields that are stored as numbers, from 1. Any other name is stored as text. Every database
 * depends on these numbers, so a name may be added at the end, and nothing else may ever change.
 */
final class NumberedNames {
    static final int NONE = 0;

    static final List<String> ALL = Stream.of("""
            CSTACNumber BeaconActivationMethod BeaconManufacturer BeaconModel BeaconHomingDevice
            AdditionalBeaconData OwnerName credentials Password address Address City Province MailCode MailCountry
            EmailAddress phone1 Phone1Num Phone1Type phone2 Phone2Num Phone2Type phone3 Phone3Num Phone3Type phone4
            Phone4Num Phone4Type primary PrimaryContactName PrimaryContactAddressLine1 PrimaryContactAddressLine2
            PrimaryPhone1Num PrimaryPhone1Type PrimaryPhone2Num PrimaryPhone2Type PrimaryPhone3Num PrimaryPhone3Type
            PrimaryPhone4Num PrimaryPhone4Type alternate AlternateContactName AlternateContactAddressLine1
            AlternateContactAddressLine2 AlternatePhone1Num AlternatePhone1Type AlternatePhone2Num
            AlternatePhone2Type AlternatePhone3Num AlternatePhone3Type AlternatePhone4Num AlternatePhone4Type
            ChallengeQuestion ChallengeResponse AdditionalData VehicleType VehicleNationality VehicleName
            VehicleManufacturer VehicleModel MMSI CallSign VehicleRegistrationNumber Color Length
            Aircraft24BitAddress PeopleCapacity VehicleCellularNum PhoneInmarsat RadioEquipment survival1
            SurvivalType1Num SurvivalType1Desc survival2 SurvivalType2Num SurvivalType2Desc AircraftOperatingAgency
            UsageMoreInfo SVDRPresent BeaconRegType BatteryExpiry HydrostaticReleaseExpiry status SpecialStatus
            SpecialStatusInfo BuyerContact Language third ThirdContactName ThirdPhone1Num ThirdPhone1Type
            ThirdPhone2Num ThirdPhone2Type SpecialStatusDate PreviousSpecialStatus InitialDate edit LastEditDate
            OperatorId BlockId confirmation ConfirmationStatus ConfirmPrintDate ConfirmationCompletedDate ResentDate
            ArchivedAsOf Standing HandoverIssued Undone ownerSince""".split("\\s"))
            // The names in the code are then the same objects, which makes every map of a state quicker.
            .map(String::intern)
            .toList();

    private static final Map<String, Integer> NUMBERS =
            IntStream.rangeClosed(1, count()).boxed().collect(Collectors.toMap(NumberedNames::name, number -> number));

    private NumberedNames() {}

    /** A program can read the rows of another whose count is no greater. */
    static int count() {
        return ALL.size();
    }

    static int number(String name) {
        return NUMBERS.getOrDefault(name, NONE);
    }

    static String name(int number) {
        return ALL.get(number - 1);
    }
}
