<?xml version="1.0"?>
<UserConfiguration>
	<Info version="Outlook.14"/>
	<Data>
		<e k="18-piRemindDefault" v="9-15"/>
		<e k="18-OLPrefsVersion" v="9-1"/>
		<e k="18-piAutoProcess" v="3-True"/>
		<!-- set by the help desk -->
		<e k="18-note" v="18-15"/>
		<e k="18-lastSync" v="13-638400000000000000"/>
	</Data>
</UserConfiguration>
