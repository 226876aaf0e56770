<?xml version="1.0"?>
<view type="table">
	<viewname>Compact</viewname>
	<column>
		<heading>From</heading>
		<width>40</width>
	</column>
	<filter kind='dasl'><![CDATA[size > 100]]></filter >
	<collapsestate/>
</view>
