"""The load sets: still water, slams and waves."""
