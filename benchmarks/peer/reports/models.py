from django.db import models


class Report(models.Model):
    connection = models.ForeignKey("rapidsms.Connection", on_delete=models.CASCADE)
    received_at = models.DateTimeField(auto_now_add=True)
    unit = models.TextField()
    count = models.IntegerField()
    text = models.TextField()
