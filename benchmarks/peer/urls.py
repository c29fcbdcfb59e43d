from django.urls import path
from rapidsms.backends.http.views import GenericHttpBackendView

fields = {"identity_name": "From", "text_name": "Body"}
urlpatterns = [path("twilio/sms", GenericHttpBackendView.as_view(backend_name="sms", params=fields))]
