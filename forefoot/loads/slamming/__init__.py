"""How often and how hard a surface slams, in each case of a service."""
