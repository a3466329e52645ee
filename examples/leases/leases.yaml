# The leases of a DHCPv6 server. Lifetimes are in seconds.
site: Zürich office

templates:
  - &workstation
    preferred_lifetime: 27000
    valid_lifetime: 43200

leases:
  - <<: *workstation
    address: 2001:db8:10::1a
    hostname: laptop-17
    iaid: 184549409
    starts: 2026-03-02T08:15:00Z
    duid:
      duid_type: DUID-LLT
      layer2_addr: 00:00:5e:00:53:1a
      time: 2025-09-04T07:53:04-05:00

  - address: 2001:db8:10::2b
    hostname: printer
    iaid: 1
    starts: 2026-03-01T06:00:00Z
    preferred_lifetime: 378000
    valid_lifetime: 604800
    reserved: yes
    duid:
      duid_type: DUID-LL
      layer2_addr: 00:00:5E:00:53:2B

  - <<: *workstation
    address: 2001:db8:10::3c
    iaid: 7
    starts: 2026-03-02T09:40:00Z
    duid:
      duid_type: DUID-EN
      enterprise_number: 32473
      identifier: 0cc084d303000912
