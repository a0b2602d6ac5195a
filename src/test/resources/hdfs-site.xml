<?xml version="1.0"?>
<configuration>
  <!-- By default a client sleeps 400 ms whenever it closes a file before the name node knows its block. -->
  <property>
    <name>dfs.client.block.write.locateFollowingBlock.initial.delay.ms</name>
    <value>5</value>
  </property>
  <property>
    <name>dfs.client.block.write.locateFollowingBlock.retries</name>
    <value>12</value>
  </property>
</configuration>
