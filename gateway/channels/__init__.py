"""Each channel speaks one provider's wire format and classifies its failures. `base` is the contract."""
