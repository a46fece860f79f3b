<?xml version="1.0" encoding="UTF-8"?>
<dataroot>
<RegistrationDB406>
<BcnId15>1D0C968002FFBFF</BcnId15>
<OwnerName>Ann Marsh</OwnerName>
<Password>harbour42</Password>
<EmailAddress>ann@example.org</EmailAddress>
<Phone1Num>+44 7700 900001</Phone1Num>
<Phone1Type>CELL</Phone1Type>
<PrimaryContactName>Ben Marsh</PrimaryContactName>
<PrimaryPhone1Num>+44 20 7946 0002</PrimaryPhone1Num>
<PrimaryPhone1Type>HOME</PrimaryPhone1Type>
<ChallengeQuestion>What is the name of your pet?</ChallengeQuestion>
<ChallengeResponse>Rex</ChallengeResponse>
<VehicleType>SAIL 1 Masts</VehicleType>
<VehicleName>Étoile</VehicleName>
<MMSI>232001234</MMSI>
<CallSign>MABC7</CallSign>
<VehicleRegistrationNumber>SSR123456</VehicleRegistrationNumber>
</RegistrationDB406>
<RegistrationDB406>
<BcnId15>1D0E960004FFBFF</BcnId15>
<OwnerName>Ann Marsh</OwnerName>
<Phone1Num>+44 7700 900001</Phone1Num>
<Phone1Type>CELL</Phone1Type>
<PrimaryContactName>Ben Marsh</PrimaryContactName>
<PrimaryPhone1Num>+44 20 7946 0002</PrimaryPhone1Num>
<PrimaryPhone1Type>HOME</PrimaryPhone1Type>
<VehicleType>None</VehicleType>
</RegistrationDB406>
</dataroot>
